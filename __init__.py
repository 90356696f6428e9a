"""Exercise generator and grader for strength of materials.

Only what this module and `flexura.authoring` list in `__all__` is public.
"""

from .app.api import Mark, Results, Review, StepResult, build, export, grade
from .core.errors import InputError

__all__ = ["InputError", "Mark", "Results", "Review", "StepResult", "build", "export", "grade"]
