"""Prints what the vrplib package makes of an instance and a solution, as JSON."""

import json
import sys

import vrplib


def main(instance_path: str, solution_path: str) -> None:
    instance = vrplib.read_instance(instance_path)
    solution = vrplib.read_solution(solution_path)
    print(json.dumps({**instance, **solution}, default=lambda array: array.tolist()))


if __name__ == "__main__":
    main(*sys.argv[1:])
