class Error(RuntimeError):
    """The message names the file and the cause."""


class ArgumentError(Error, ValueError):
    """An unknown option, a value out of range, or an array of the wrong shape."""


class CancelledError(Error):
    """Session.cancel() stopped the call."""


class BurnishWarning(UserWarning):
    """Something was left out or guessed, and the work went on."""
