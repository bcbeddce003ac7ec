"""Whenever a test meets a refusal in its own process, the advice of that refusal is followed and checked."""

from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from unittest.mock import patch

import pytest

from ksnake import InputError
from ksnake.formats.streaming import reading
from ksnake.formats.unwrapping.containers import is_file, seekable
from tests.formats.advice import advice_in, faults_of


@pytest.fixture(autouse=True)
def advice_is_followed():
    opened, faults = reading.opened, []

    def follow(refusal, source, stream, options):
        if stream:
            stream.seek(0)
            source = stream.read()
        with patch.object(reading, "opened", opened):
            faults.extend(f"{refusal}: {fault}" for fault in faults_of(refusal, source, options))

    @contextmanager
    def watched(source, options):
        with seekable(source) if is_file(source) else nullcontext() as stream:
            try:
                with opened(stream or source, options) as found:
                    yield found
            except InputError as error:
                if advice_in(str(error)) and (stream or not isinstance(source, Iterator)):
                    follow(str(error), source, stream, options)
                raise

    with patch.object(reading, "opened", watched):
        yield
    assert not faults
