"""The job that a verifier is given."""

import json
import sys
from pathlib import Path

job = json.load(sys.stdin)


def answer_with(judge):
    """Writes down what `judge` says of each token. It returns None for one that it accepts."""
    answers = []
    for token in job["tokens"]:
        try:
            answers.append(judge(token) or "accepted")
        except Exception as error:
            answers.append(f"crash: {type(error).__name__}")
    Path(sys.argv[1]).write_text(json.dumps(answers))
