"""Internal. Forms: labelled fields that complete as you type, with errors beside them."""
