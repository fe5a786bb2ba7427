"""Plays a controller: one run, or a group of them if it is batched. A frame ends a step and starts the next."""
from __future__ import annotations

from typing import Any, Callable

import numpy as np

from regretlab_given import Cost, Weights, question
from regretlab_group import Group, Recipe
from regretlab_script import Refusal
from regretlab_wire import Array, done, shaped

NO_COST, QUADRATIC, OTHER_COST = 0, 1, 2


class Players(Group):
    def __init__(self, recipe: Recipe) -> None:
        super().__init__(recipe)
        self.weights = Weights(self.problem, self.lead)
        outputs, controls = len(self.problem.Q), len(self.problem.R)
        # After a flag for each run, PythonPlayers.java writes each of these for all runs.
        sizes = [1, 3, controls, outputs, outputs, recipe.size * len(self.problem.A)]
        ends = (self.runs * np.cumsum(sizes)).tolist()
        self.head, self.applied, self.seen, self.recovered, self.forecast = map(slice, ends, ends[1:])
        self.frame_size = ends[-1]

    def call(self, method: str) -> Callable[[int, Array], bytes]:
        controller, scope, part, weights, lead = self.objects[0], self.scopes[0], self.part, self.weights, self.lead
        act, told, learns = controller.act, "applied" in part.places, "learn" in part.places
        foresees = "foresee" in part.places and self.recipe.size > 0

        def step(t: int, frame: Array) -> bytes:
            scope.enter()
            first_run = int(frame[:self.runs].argmax()) if lead else 0  # One that has stopped gets zeros.
            first = self.head.start + 3 * first_run
            owed, state_factor, control_factor = frame[first:first + 3].tolist()
            if owed != NO_COST:
                if told:
                    controller.applied(frame[self.applied].reshape(weights.controls))
                if learns:
                    cost = Cost(weights, (state_factor, control_factor) if owed == QUADRATIC else None)
                    if part.sees_jacobians:
                        controller.learn(cost, lambda: self.jacobians(cost))
                    else:
                        controller.learn(cost)
                    cost.valid = False
            if method == "end":
                return done()
            if foresees:
                controller.foresee(frame[self.forecast].reshape(self.runs, self.recipe.size, -1)[first_run])
            seen = frame[self.seen].reshape(weights.outputs) if lead else frame[self.seen]
            if part.needs_state:
                control = act(seen, frame[self.recovered].reshape(weights.outputs) if lead else frame[self.recovered])
            else:
                control = act(seen)
            try:
                return done(shaped(control, weights.controls, "what act returns").tobytes())
            except ValueError as fault:
                raise Refusal(act, str(fault)) from None

        return step

    def jacobians(self, cost: Cost) -> tuple[Array, Array]:
        if not cost.valid:
            raise RuntimeError("jacobians is valid only during the call of learn that it was given to")
        a, b = zip(*question("jacobians"))
        if not self.lead:
            return a[0], b[0]
        return np.resize(a, (self.runs, *a[0].shape)), np.resize(b, (self.runs, *b[0].shape))  # A check has one.

    def facts(self) -> list[Any]:
        """Each run's."""
        if "facts" not in self.part.places:
            return [[]] * self.runs
        self.scopes[0].enter()
        method = self.objects[0].facts
        found = method()
        return [list(self.numbers(method, found, run).items()) for run in range(self.runs)]


def group_for(recipe: Recipe) -> Group:
    return Players(recipe) if recipe.part.kind == "controller" else Group(recipe)
