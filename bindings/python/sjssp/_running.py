"""Long calls. They run on a helper thread, so that the caller's is free to take Ctrl-C."""

from __future__ import annotations

import contextlib
import contextvars
import queue
import threading
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

from . import _prototypes as c
from ._config import Canceller, Progress, Watcher
from ._native import Handle, decode, lib, need, optional
from ._objective import Binding
from ._schedule import Schedule

T = TypeVar("T")

POLL = 0.05  # seconds; a signal that goes to another thread does not wake a waiting one
GRACE = 0.25  # seconds for a slow objective to score the best plan after an interruption


def check_watcher(progress: object) -> None:
    if not (progress is None or isinstance(progress, bool) or callable(progress)):
        raise TypeError(
            f"progress must be a function or a bool, not {type(progress).__name__}; "
            "reports of work go to Instance.load_progress"
        )


@contextlib.contextmanager
def watching(progress: Watcher) -> Iterator[Callable[[Progress], object] | None]:
    check_watcher(progress)
    if progress is not True:
        yield progress if callable(progress) else None
        return
    bar = need("tqdm.auto", "progress").tqdm(
        total=100, bar_format="{l_bar}{bar}| {elapsed}{postfix}"
    )

    def show(update: Progress) -> None:
        bar.n = round(100 * update.fraction)
        bar.set_description(update.stage, refresh=False)
        bar.set_postfix_str("" if update.value is None else f"{update.value:.6g}")

    with bar:
        yield show
        bar.n = bar.total


class _Call:
    def __init__(self, work: Callable[[], Any], binding: Binding, shows_best: bool) -> None:
        self.updates: queue.SimpleQueue[Progress | None] = queue.SimpleQueue()
        self.done, self.abandoned = threading.Event(), False
        self.result: Any = None
        self.errors: list[BaseException] = []
        self._work, self._binding = work, binding
        self._shows_best, self._improvements = shows_best, 0
        self._best: Schedule | None = None

    def run(self, *keep: object) -> None:
        try:
            self.result = self._binding.call(self._work)
        except BaseException as error:
            self.errors.append(error)
        self.done.set()
        self.updates.put(None)

    def on_progress(self, address: int, _data: int) -> int:
        raw = c.Progress.from_address(address)
        if self._shows_best and raw.improvements != self._improvements:
            try:
                best = Schedule._made_by(lib.progress_schedule, address)
            except Exception as error:  # which ctypes would swallow
                self.errors.append(error)
                return True
            self._best, self._improvements = best if best._handle else None, raw.improvements
        self.updates.put(
            Progress(
                stage=decode(raw.stage),
                elapsed=raw.elapsed,
                fraction=raw.fraction,
                iterations=raw.iterations,
                value=optional(raw.value),
                improvements=raw.improvements,
                schedule=self._best,
            )
        )
        return self.abandoned

    def wait(self, show: Callable[[Progress], object] | None) -> None:
        """Show progress until done. A slow watcher skips updates, but sees each new stage."""
        stage = None
        while True:
            try:
                update = self.updates.get(timeout=POLL)
            except queue.Empty:
                continue
            if update is None:
                return
            if show and (update.stage != stage or self.updates.empty()):
                stage = update.stage
                show(update)


def run(
    work: Callable[[], T],
    binding: Binding,
    config: Handle,
    progress: Watcher,
    canceller: Canceller | None,
) -> T:
    """Do work that uses this objective and config. An exception while waiting cancels it."""
    check_watcher(progress)
    call, own = _Call(work, binding, callable(progress)), Canceller()
    listener = c.PROGRESS_CALLBACK(call.on_progress)
    lib.config_set_canceller(config, (canceller or own)._handle)
    if progress or canceller:  # we must not cancel the user's flag, so the callback stops it
        lib.config_set_progress(config, listener, None)
    thread = threading.Thread(
        target=contextvars.copy_context().run, args=(call.run, listener), name="sjssp"
    )
    with watching(progress) as show:
        try:
            thread.start()
            call.wait(show)
        except BaseException as interruption:
            call.abandoned = True
            own.cancel()
            if not call.done.wait(GRACE):
                binding.failures.append(InterruptedError())
            while thread.is_alive():
                thread.join(POLL)
            if isinstance(interruption, KeyboardInterrupt):
                vars(interruption)["result"] = call.result
            raise
        if call.errors:
            raise call.errors.pop()
    result: T = call.result
    return result
