"""A class hands in within a few seconds, to a `flexura serve` that this script starts on 127.0.0.1.

Each student has opened their paper and holds its connection, as a browser does. At a random moment of the window
they save a draft, hand in, and fetch the receipt. Then the server is killed and the folder graded: a submission is
lost unless it gets full marks. Exits 1 if one is lost, or if over 5 % of the receipts took over 500 ms.
"""

import argparse
import csv
import http.client
import platform
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlencode, urlsplit

FLEXURA = [sys.executable, "-m", "flexura"]
EXERCISES = ("cranked-shaft", "triangular-load-beam", "tube-torsion")


def flexura(*arguments: object) -> None:
    subprocess.run([*FLEXURA, *map(str, arguments)], check=True, stdout=subprocess.DEVNULL)


def rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


class Student:
    def __init__(self, link: str, key: dict[str, str]) -> None:
        parts = urlsplit(link)
        self.path, self.connection = parts.path, http.client.HTTPConnection(parts.netloc, timeout=60)
        self.answers = {name.split(" [")[0]: text for name, text in key.items() if name != "student" and text}

    def request(self, path: str, expected: int, fields: dict[str, str] | None = None) -> tuple[str, str]:
        method, body = ("POST", urlencode(fields).encode()) if fields else ("GET", None)
        headers = {"Content-Type": "application/x-www-form-urlencoded"}
        try:
            self.connection.request(method, path, body, headers)
            reply = self.connection.getresponse()
        except ConnectionError:  # the server closed the idle connection; a browser opens another too
            self.connection.close()
            self.connection.request(method, path, body, headers)
            reply = self.connection.getresponse()
        if reply.status != expected:
            raise SystemExit(f"{method} got {reply.status}")
        return reply.read().decode(), reply.headers.get("Location", "")

    def open_paper(self, at: float) -> float:
        time.sleep(max(0, at - time.perf_counter()))
        page, _ = self.request(self.path, 200)
        self.answers["form_token"] = re.findall(r'name="form_token" value="(\w+)"', page)[0]
        return time.perf_counter() - at

    def hand_in(self, at: float) -> float:
        """Seconds from the moment it was due until the receipt had come."""
        time.sleep(max(0, at - time.perf_counter()))
        self.request(self.path + "/draft", 200, self.answers)
        _, receipt = self.request(self.path, 303, self.answers | {"hand_in": "1"})
        self.request(receipt, 200)
        return time.perf_counter() - at


def phase(name: str, students: list[Student], seconds: float) -> float:
    chance, start = random.Random(1), time.perf_counter() + 1
    moments = [start + chance.uniform(0, seconds) for _ in students]
    with ThreadPoolExecutor(len(students)) as pool:
        times = list(pool.map(getattr(Student, name), students, moments))
    slow = statistics.quantiles(times, n=20, method="inclusive")[-1]
    print(f"{name:<11} median {statistics.median(times):6.3f} s   95 % {slow:6.3f} s   longest {max(times):6.3f} s")
    return slow


def run(folder: Path, count: int, seconds: float) -> bool:
    exam = folder / "exam"
    problems = "".join(f'[[problem]]\nexercise = "{each}"\n' for each in EXERCISES)
    (folder / "exam.toml").write_text(f'title = "Benchmark"\nseed = 1\n{problems}', encoding="utf-8")
    flexura("build", folder / "exam.toml", "--variants", count, "-o", exam, "--no-pdf", "--no-latex")
    with subprocess.Popen([*FLEXURA, "serve", exam, "--port", "0"], stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            assert server.stdout
            flexura("links", exam, "--url", server.stdout.readline().split()[-1], "-o", folder, "--no-pdf")
            pairs = zip(rows(folder / "links.csv"), rows(exam / "key.csv"), strict=True)
            students = [Student(row["link"], key) for row, key in pairs]
            print(f"{count} students, {len(students[0].answers)} answers each, within {seconds:g} s")
            phase("open_paper", students, seconds)
            slow = phase("hand_in", students, seconds)
        finally:
            server.kill()
    flexura("grade", exam, "-o", folder / "results")
    lost = count - sum(row["points"] == row["max_points"] for row in rows(folder / "results" / "marks.csv"))
    print(f"lost        {lost}")
    return not lost and slow <= 0.5


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=300)
    parser.add_argument("--seconds", type=float, default=10)
    options = parser.parse_args()
    print(platform.platform(), "Python", platform.python_version())
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(not run(Path(scratch), options.students, options.seconds))
