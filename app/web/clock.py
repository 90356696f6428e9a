"""Times as the lecturer types them and as pages show them: always with their offset from UTC."""

import re
from datetime import UTC, datetime

from ...core.errors import InputError

_MOMENT = re.compile(r"(20\d\d-\d\d-\d\d)[ T](\d\d?)(:\d\d(?::\d\d)?) ?(?:UTC)? ?(Z|[+-]\d\d(?::?\d\d)?)?")
_REMEDY = 'Write it like "2027-01-29 10:30+01:00", or "none".'


def read_moment(text: str, place: str) -> str:
    """In ISO form with its offset; empty for none. Without an offset it is this computer's time on that day."""
    text = text.strip().upper()
    if text in ("", "NONE"):
        return ""
    parts = _MOMENT.fullmatch(text)
    try:
        offset = parts and (parts[4] or "Z" * ("UTC" in text))
        moment = datetime.fromisoformat(f"{parts[1]}T{parts[2]:0>2}{parts[3]}{offset}" if parts else "")
    except ValueError:
        raise InputError(f"'{text[:60]}' is not a date with a time", _REMEDY, place=place) from None
    if not moment.tzinfo:
        if moment.timestamp() != moment.replace(fold=1).timestamp():
            raise InputError(f"the clocks change at {text}, so it is not one moment", _REMEDY, place=place)
        moment = moment.astimezone()
    return moment.isoformat()


def shown(moment: datetime, like: datetime | None = None) -> str:
    """In the zone of `like`, or else of this computer. `read_moment` reads it back."""
    local = moment.astimezone(like.tzinfo if like else None)
    offset = f"{local:%z}"
    zone = "UTC" if local.utcoffset() == UTC.utcoffset(None) else f"UTC{offset[:3]}:{offset[3:5]}"
    return f"{local:%Y-%m-%d %H:%M:%S} {zone}"
