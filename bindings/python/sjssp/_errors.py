"""The exceptions, and warnings."""

import inspect
import warnings


class Error(Exception):
    """The base of all that the library raises. Its text is the library's message."""


class ArgumentError(Error, ValueError):
    """A wrong call, such as with an unknown option or objective."""


class InputError(Error, ValueError):
    """Wrong data, such as a negative time, a malformed file or a cyclic schedule."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class MissingFileError(FileError, FileNotFoundError):
    """A file to be read does not exist."""


class OutOfMemoryError(Error, MemoryError):
    """The library ran out of memory. All objects remain usable."""


class UnsupportedError(Error):
    """Valid data that this version cannot honour."""


class CallbackError(Error):
    """An objective gave no finite number, or broke a promise. Its own exceptions stay its own."""


class UnknownNameError(ArgumentError, KeyError):
    """An instance has no such job, machine, variable or operation, or a config no such option."""

    __str__ = Exception.__str__


def warn(message: str) -> None:
    """Warn at the line that called the package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)
