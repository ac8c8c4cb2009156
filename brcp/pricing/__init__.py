"""From the benchmark to what capacity is paid. Nothing here prints."""
