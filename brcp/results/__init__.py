"""Each question that brcp answers, and its typed result. The commands and the Python interface both call these."""
