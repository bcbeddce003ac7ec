"""From the text of a tool to plain notation, and the lists of numbers in that."""
