"""Usage: validate.py SCHEMA FILE...  Prints each file that the schema rejects, with the cause."""

import json
import sys
from pathlib import Path

from jsonschema import Draft7Validator
from jsonschema.exceptions import best_match


def main() -> None:
    schema, *documents = (json.loads(Path(name).read_bytes()) for name in sys.argv[1:])
    Draft7Validator.check_schema(schema)
    validator = Draft7Validator(schema)
    for name, document in zip(sys.argv[2:], documents):
        error = best_match(validator.iter_errors(document))
        if error:
            print(f"{name}: {error.message[:200]}")


if __name__ == "__main__":
    main()
