"""Checks and prices a solution in VRPLIB's format, with no code in common with any solver."""

import math
import re
from collections.abc import Callable
from itertools import accumulate, pairwise
from pathlib import Path

import numpy
import vrplib

ROUNDINGS: dict[str, Callable[[float], float]] = {
    "round": lambda leg: math.floor(leg + 0.5),
    "dimacs": lambda leg: math.floor(10 * leg) / 10,
    "exact": lambda leg: leg,
}


def routes_in(output: str) -> dict[int, list[int]]:
    """Returns the routes in use by their vehicles, which are numbered from 0."""
    lines = [line for line in re.findall(r"^Route #(\d+):(.*)$", output, re.M) if line[1].strip()]
    routes = {int(number) - 1: list(map(int, stops.split())) for number, stops in lines}
    if len(routes) < len(lines):
        raise ValueError("a vehicle drives two routes")
    return routes


class Checker:
    """An instance. A route may be late by the slack, for a solver that rounds its travel times."""

    def __init__(self, path: Path, rounding: str, slack: float = 1e-6) -> None:
        self.data = vrplib.read_instance(path, compute_edge_weights=False)
        self.round = ROUNDINGS[rounding]
        self.slack = slack
        self.depots = max(1, len(self.data.get("depot", [])))

    def get(self, key: str, index: int, default: float = 0) -> float:
        value = self.data.get(key, default)
        return float(value[index] if numpy.ndim(value) else value)

    def cost(self, routes: dict[int, list[int]]) -> float:
        """Returns the routes' cost, or raises if they are not feasible."""
        customers = range(self.depots, len(self.data["node_coord"]))
        visits = sorted(stop for route in routes.values() for stop in route)
        served = set(visits)
        if visits != [c for c in customers if c in served or self.get("prize", c) == 0]:
            raise ValueError("the routes do not visit every required customer once")
        lost = sum(self.get("prize", c) for c in customers if c not in served)
        return round(lost + sum(self.route_cost(*route) for route in routes.items()), 6)

    def route_cost(self, vehicle: int, route: list[int]) -> float:
        if vehicle >= self.data.get("vehicles", math.inf):
            raise ValueError("there are more routes than vehicles")
        allowed = self.data.get("vehicles_allowed_clients")
        if allowed is not None and any(stop + 1 not in allowed[vehicle] for stop in route):
            raise ValueError("a vehicle serves a customer that it may not")
        self.check_loads(vehicle, route)
        depot = int(self.get("vehicles_depot", vehicle, 1)) - 1
        path = [depot, *route, depot]
        points = self.data["node_coord"]
        legs = [self.round(math.dist(points[a], points[b])) for a, b in pairwise(path)]
        if "time_window" in self.data:
            self.check_times(vehicle, path, legs)
        rate = self.get("vehicles_unit_distance_cost", vehicle, 1)
        return self.get("vehicles_fixed_cost", vehicle) + rate * sum(legs)

    def check_loads(self, vehicle: int, route: list[int]) -> None:
        start = sum(self.get("demand", stop) for stop in route)
        changes = (self.get("backhaul", stop) - self.get("demand", stop) for stop in route)
        if max(accumulate(changes, initial=start)) > self.get("capacity", vehicle):
            raise ValueError("a route is over capacity")
        kinds = "".join("B" if self.get("backhaul", stop) else "L" for stop in route)
        if not re.fullmatch("L+B*", kinds):
            raise ValueError("a backhaul does not follow the deliveries")

    def check_times(self, vehicle: int, path: list[int], legs: list[float]) -> None:
        """A route lasts as long as its work, or from its latest start to its earliest end."""
        windows = self.data["time_window"]
        now, latest_start = windows[path[0]]
        work = 0.0
        for (here, there), leg in zip(pairwise(path), legs, strict=True):
            busy = leg + (self.get("service_time", here) if here >= self.depots else 0)
            work += busy
            now = max(now + busy, windows[there][0])
            latest_start = min(latest_start, windows[there][1] - work)
            if now > windows[there][1] + self.slack:
                raise ValueError("a route is late")
        limit = self.get("vehicles_max_duration", vehicle, math.inf)
        if max(work, now - latest_start) > limit + self.slack:
            raise ValueError("a route takes too long")
