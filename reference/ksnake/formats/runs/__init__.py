"""The data is one regular run of records, and the rest is its frame. `finding` is the way in."""
