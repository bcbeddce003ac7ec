"""From records to blocks of codewords in the paper's convention."""
