"""Whenever a test meets a refusal in its own process, the advice of that refusal is followed and checked."""

from collections.abc import Iterator
from contextlib import contextmanager
from unittest.mock import patch

import pytest

from ksnake import InputError
from ksnake.formats.streaming import reading
from ksnake.formats.unwrapping.containers import is_file, seekable
from tests.formats.advice import advice_in, faults_of


@pytest.fixture(autouse=True)
def advice_is_followed():
    opened, faults = reading.opened, []

    @contextmanager
    def watched(source, options):
        if is_file(source):
            with seekable(source) as stream:
                source = stream.read()
        try:
            with opened(source, options) as found:
                yield found
        except InputError as error:
            if advice_in(str(error)) and not isinstance(source, Iterator):
                with patch.object(reading, "opened", opened):
                    faults.extend(f"{error}: {fault}" for fault in faults_of(str(error), source, options))
            raise

    with patch.object(reading, "opened", watched):
        yield
    assert not faults
