"""`python -m brcp`, for a machine whose PATH does not hold pip's scripts."""

from brcp.cli.startup import main

main()
