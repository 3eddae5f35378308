"""The day as an integer program. docs/dispatch-model.md has the formulation."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from engine.plans.bits import fitting, members, runs, span
from engine.plans.dispatch.groundwork import Groundwork
from engine.plans.dispatch.inputs import Load, Schedule
from engine.plans.dispatch.yard import Yard
from engine.plans.pools import Pool, Pools, Stay
from engine.solving.program import Program, ones


class DispatchModel:
    """Jobs that differ only in benefit are one kind. A pool's ability is a class of trucks and a tanker's product."""

    def __init__(self, groundwork: Groundwork) -> None:
        self.groundwork, self.yard, self.inputs = groundwork, groundwork.yard, groundwork.yard.inputs
        self.program = program = Program()
        self.kinds = self._sort_jobs()
        self.served = {key: program.variable(high=1) for keys in self.kinds for key in keys}
        self.kept = {load: program.variable(high=1) for load in groundwork.movable if load.job in self.served}
        # Saved loads that keep their time on another truck.
        self.same_time = {
            load: program.variable(high=1)
            for load in (*groundwork.movable, *groundwork.displaced)
            if load.job in self.served and self.inputs.minute(self.inputs.slot(load.start)) == load.start
        }
        self.starts: dict[tuple[Pool, int, int], int] = {}
        # How many of a class's uncommitted tankers carry each product.
        self.tankers: dict[tuple[int, str], int] = {}
        # Whether a tanker with saved loads goes on with their product.
        self.loyal: dict[str, tuple[str, int]] = {}
        self._pools = Pools(program)
        self._offer_free_time()
        self._one_load_at_a_time()
        self._served_jobs_start()
        self._bays_hold()

    def benefit(self) -> dict[int, float]:
        """Negated, in hundredths: whole numbers let the search round its bound."""
        return {variable: -round(100 * self.inputs.jobs[key].benefit, 6) for key, variable in self.served.items()}

    def slack(self) -> dict[int, float]:
        """Negated: each job's slack if it started with the day, less its wait."""
        inputs = self.inputs
        terms = {v: -inputs.slack(Load(key, "", inputs.day_start)) for key, v in self.served.items()}
        for (_, kind, slot), variable in self.starts.items():
            terms[variable] = slot * inputs.slot_minutes * len(inputs.jobs[self.kinds[kind][0]].orders)
        for load, variable in self.kept.items():
            terms[variable] = (load.start - inputs.day_start) * len(inputs.jobs[load.job].orders)
        return terms

    def schedule(self, values: Sequence[float]) -> Schedule:
        """Names the trucks, and adds any job of no benefit that still fits."""
        yard, inputs = self.yard.copy(), self.inputs
        for load, kept in self.kept.items():
            if values[kept]:
                yard.place(load)
        trucks_of = self._trucks_by_pool(yard, values)
        timed = defaultdict(list)
        for load, variable in self.same_time.items():
            if values[variable]:
                timed[self._kind_of[load.job], inputs.slot(load.start)].append(load.job)
        taken = {load.job for load in yard.loads} | {key for keys in timed.values() for key in keys}
        # The most valuable of a kind loads first, where a delay is least likely to cost it its deadline.
        waiting = [
            [key for key in reversed(keys) if values[self.served[key]] and key not in taken] for keys in self.kinds
        ]
        work = Counter(load.truck for load in yard.loads)
        for (pool, kind, slot), variable in sorted(self.starts.items(), key=lambda item: item[0][2]):
            for _ in range(round(values[variable])):
                rest = span(slot, pool.last - slot + 1)
                truck = min((t for t in trucks_of[pool] if yard.free[t] & rest == rest), key=work.__getitem__)
                yard.place(Load((timed[kind, slot] or waiting[kind]).pop(), truck, inputs.minute(slot)))
                work[truck] += 1
        return yard.filled()

    def _sort_jobs(self) -> list[list[str]]:
        yard, jobs = self.yard, self.inputs.jobs
        placed = {load.job for load in yard.loads}
        kinds: dict[object, list[str]] = {}
        for key in sorted(jobs, key=lambda key: -jobs[key].benefit):
            starts = tuple(ability.starts[yard.number[key]] & yard.bay_starts(key) for ability in yard.abilities)
            if key not in placed and any(starts) and jobs[key].benefit >= 0:
                likeness = starts, tuple(yard.holds[key]), yard.length[key], jobs[key].tank, len(jobs[key].orders)
                kinds.setdefault(likeness, []).append(key)
        self._kind_of = {key: kind for kind, keys in enumerate(kinds.values()) for key in keys}
        return list(kinds.values())

    def _offer_free_time(self) -> None:
        """A tanker carries one product: each class's tankers by product <= its tankers not tied to one."""
        yard, program, jobs = self.yard, self.program, self.inputs.jobs
        stays: dict[str, list[Stay]] = defaultdict(list)
        products = {}
        for load, kept in self.kept.items():
            slot = self.inputs.slot(load.start)
            stays[load.truck].append(Stay(slot, slot + yard.length[load.job] - 1, kept))
            products[load.truck] = jobs[load.job].tank
        uncommitted: dict[int, list[str]] = defaultdict(list)
        for truck, number in yard.ability.items():
            if not yard.abilities[number].tanker or truck in yard.tank or yard.free[truck] != span(0, yard.horizon):
                self._pools.offer((number, yard.tank.get(truck, "")), yard.free[truck], stays[truck])
                continue
            uncommitted[number].append(truck)
            if stays[truck]:
                self.loyal[truck] = products[truck], program.variable(high=1)
                self._pools.offer((number, products[truck]), yard.free[truck], stays[truck], self.loyal[truck][1])
        for number, trucks in uncommitted.items():
            carried = dict.fromkeys(jobs[key].tank for key in self.served if yard.allowed(trucks[0], key))
            for product in carried:
                self.tankers[number, product] = program.variable(high=len(trucks))
                self._pools.offer((number, product), span(0, yard.horizon), count=self.tankers[number, product])
            counts = [self.tankers[number, product] for product in carried]
            counts += [self.loyal[truck][1] for truck in trucks if truck in self.loyal]
            program.at_most("one product for each tanker", ones(counts), len(trucks))

    def _one_load_at_a_time(self) -> None:
        yard = self.yard
        for pool, free in self._pools.stretches():
            number, product = pool.ability
            uses = []
            for kind, keys in enumerate(self.kinds):
                key = keys[0]
                starts = yard.abilities[number].starts[yard.number[key]]
                if starts and self.inputs.jobs[key].tank == product:
                    for slot in members(starts & yard.bay_starts(key) & fitting(free, yard.length[key])):
                        variable = self.starts[pool, kind, slot] = self.program.variable(high=len(keys))
                        uses.append((variable, slot, yard.length[key]))
            self._pools.one_job_at_a_time(pool, uses)

    def _served_jobs_start(self) -> None:
        """For each kind, jobs served = starts + loads kept; a saved time can be taken over only by a start."""
        program = self.program
        balance = [ones(self.served[key] for key in keys) for keys in self.kinds]
        takeovers: dict[tuple[int, int], dict[int, float]] = defaultdict(dict)
        for load, variable in self.same_time.items():
            takeovers[self._kind_of[load.job], self.inputs.slot(load.start)][variable] = 1
            ways = [variable, *([self.kept[load]] if load in self.kept else [])]
            program.at_most("a saved load is served once", {**ones(ways), self.served[load.job]: -1}, 0)
        for load, kept in self.kept.items():
            balance[self._kind_of[load.job]][kept] = -1
        for (_, kind, slot), variable in self.starts.items():
            balance[kind][variable] = -1
            if (kind, slot) in takeovers:
                takeovers[kind, slot][variable] = -1
        for terms in balance:
            program.equal("each job served starts once", terms, 0)
        for terms in takeovers.values():
            program.at_most("a takeover is a start", terms, 0)

    def _bays_hold(self) -> None:
        """In each slot, our loads at a bay <= the places that pickups and fixed loads leave."""
        yard, users = self.yard, defaultdict(list)
        starts = [(self.kinds[kind][0], slot, variable) for (_, kind, slot), variable in self.starts.items()]
        starts += [(load.job, self.inputs.slot(load.start), kept) for load, kept in self.kept.items()]
        for key, slot, variable in starts:
            for bay, offset in yard.holds[key]:
                users[bay, slot + offset].append(variable)
        for (bay, slot), variables in users.items():
            if (places := self.inputs.bays[bay].places - yard.held[bay, slot]) < len(self.served):
                self.program.at_most("places at the bay", ones(variables), places)

    def _trucks_by_pool(self, yard: Yard, values: Sequence[float]) -> dict[Pool, list[str]]:
        wanted = {key: round(values[variable]) for key, variable in self.tankers.items()}
        trucks_of: dict[Pool, list[str]] = defaultdict(list)
        for truck, number in yard.ability.items():
            product = yard.tank.get(truck, "")
            if truck in self.loyal and values[self.loyal[truck][1]]:
                product = self.loyal[truck][0]
            elif not product and yard.free[truck] == span(0, yard.horizon):
                product = next((key[1] for key, count in wanted.items() if key[0] == number and count), "")
                wanted[number, product] = wanted.get((number, product), 0) - bool(product)
            for _, last in runs(yard.free[truck]):
                trucks_of[Pool((number, product), last)].append(truck)
        return trucks_of
