"""What travels with a part, and what its identity depends on. No engine is needed."""
import importlib
import itertools
import linecache
import os
import subprocess
import sys
import textwrap

import numpy as np
import pytest

import regretlab as rl
from regretlab._parts import Part, PartsFile

CELLS = itertools.count()


def cell(code, namespace=None):
    """Runs code as IPython does: its text is in linecache, and in no file."""
    namespace = {"__name__": "__main__", "np": np} if namespace is None else namespace
    code, name = textwrap.dedent(code), f"<cell-{next(CELLS)}>"
    linecache.cache[name] = len(code), None, code.splitlines(keepends=True), name
    exec(compile(code, name, "exec"), namespace)
    return namespace


def text_of(value, key="cost"):
    return PartsFile.of([Part(value, key, key)], {"relu"}).text


def copy_of(value, key="cost"):
    text = text_of(value, key)
    namespace = {"__name__": "copy_of_a_part"}
    sys.modules["copy_of_a_part"] = type(sys)("copy_of_a_part")
    exec(text, namespace)
    return namespace[text.partition("# regretlab part: ")[2].split()[0]]


CASES = {
    "globals and helpers": """
        from math import tanh as squash
        import scipy.linalg
        import scipy
        A, big, table = np.array([[1, 2], [3, 4.5]]), np.arange(999.) / 7, {"k": (1, -np.inf), "s": {"b", "a"}}
        single, whole = np.float32(0.1), np.arange(3, dtype=np.int8)
        def fact(n): return n * fact(n - 1) if n else 1
        class P:
            def value(self):
                return [squash(1), scipy.linalg.expm(A)[0, 0], big[998], table, fact(4), single, whole.dtype]
        """,
    "values as they are now": """
        ETA = 1
        class P:
            eta, matrix = ETA, np.eye(2)
            def value(self, k=ETA, *, m=np.ones(
                    2)) -> np.ndarray: return [self.eta, k, ETA, self.late, self.matrix.sum(), m.sum()]
        ETA, P.late = 2, 3
        """,
    "inheritance and a cycle": """
        import abc, functools
        class Base(abc.ABC):
            __slots__ = ("a", "__dict__")
            def value(self): return [isinstance(self, P), self.__secret()]
            def __secret(self): return '''two
          lines'''
            @abc.abstractmethod
            def other(self): ...
        class P(Base):
            other = lambda self: 4
            @staticmethod
            def s(): return 1
            @classmethod
            def c(cls): return cls.s() + 1
            @property
            def p(self): return self.a
            @p.setter
            def p(self, a): self.a = a
            @functools.cached_property
            def q(self): return 7
            def value(self):
                self.p = 3
                return [super().value(), self.c(), self.p, self.other(), self.q]
        """,
    "closures with one name": """
        k, sum = 100, np.prod
        def counter(k):
            def step():
                nonlocal k
                k += 1
                return f"{k} é {k}"
            return step
        one, two, pair = counter(1), counter(1), [lambda x: x + k, lambda x: x * k]
        class P:
            def value(self): return [one(), one(), two(), pair[0](2), pair[1](2), sum([2, 4]), dict(k=k)]
        """,
    "decorators": """
        import functools
        def doubled(f):
            @functools.wraps(f)
            def wrapper(*a): return 2 * f(*a)
            return wrapper
        @functools.lru_cache(maxsize=None)
        def fib(n): return n if n < 2 else fib(n - 1) + fib(n - 2)
        @np.vectorize
        def sign(x): return 1 if x > 0 else -1
        cube = functools.partial(pow, exp=3)
        class P:
            @doubled
            def value(self): return [fib(50), sign([1, -2]).tolist(), cube(2)]
        """,
    "records": """
        import collections, dataclasses, enum, typing
        class Mode(enum.Enum):
            A = 1
            B = "b"
            def loud(self): return self.name * 2
        class Point(typing.NamedTuple):
            x: float
            y: float = 2
            def norm(self): return self.x + self.y
        Old = collections.namedtuple("Old", "a b")
        @dataclasses.dataclass(frozen=True)
        class Config:
            mass: float
            tags: list = dataclasses.field(default_factory=list)
            unit: typing.ClassVar[int] = 5
            def weight(self): return self.mass * self.unit
        config, mode, point, old = Config(2.0, [{"x", "y"}]), Mode.B, Point(1), Old(1, 2)
        class P:
            def value(self):
                return [config.weight(), config == Config(2.0, [{"x", "y"}]), mode is Mode.B, mode.loud(), point.norm(),
                        Point(3).y, old.b, Config(1).tags]
        """,
    "objects of libraries": """
        import pandas as pd, scipy.interpolate, scipy.sparse
        frame, curve = pd.DataFrame({"a": [1., 2]}), scipy.interpolate.CubicSpline([0, 1, 2], [0, 1, 4])
        sparse, fold = scipy.sparse.eye(3), np.add
        class P:
            def value(self): return [frame.a.sum(), float(curve(1.5)), sparse.sum(), fold(1, 2)]
        """,
    "a bound method and annotations": """
        from __future__ import annotations
        class Model:
            def __init__(self): self.__k = 4
            def push(self, x: Unknown) -> Unknown:
                def inner(y: np.Nothing) -> Unknown: return np.abs(y)
                z: Unknown = inner(x)
                return z * self.__k
        push, Alias = Model().push, Model
        class P:
            def value(self): return push(-2), Alias.__name__
        """,
    "code with no text": """
        exec("K = 3\\ndef timed(x): return helper(x) * K")
        def helper(x): return x + 1
        class P:
            def value(self): return timed(1)
        """,
}


@pytest.mark.parametrize("case", CASES)
def test_a_copy_does_what_the_original_does(case):
    original = cell(CASES[case])["P"]
    assert copy_of(original)().value() == original().value()


def test_the_text_is_the_same_in_every_interpreter(tmp_path):
    jitted = """
        import jax
        jax.config.update("jax_enable_x64", True)
        scale = 2.0
        def loss(x): return scale * (x ** 2).sum()
        slope = jax.jit(jax.grad(loss))
        class P:
            def value(self): return slope(np.ones(2))
        """
    script = f"""
        import sys
        sys.path.insert(0, {os.path.dirname(__file__)!r})
        from test_capture import *
        for _ in range(int(sys.argv[1])):
            cell("# other cells came first")
        for code in [*CASES.values(), {jitted!r}]:
            part = cell("\\n" * int(sys.argv[1]) + code)["P"]
            if code is not CASES["closures with one name"] and int(sys.argv[1]):
                part().value()
            print(text_of(part))
        assert copy_of(part)().value().tolist() == [4, 4]
        """
    first, second = (subprocess.check_output([sys.executable, "-c", textwrap.dedent(script), seed], text=True,
                                             env={**os.environ, "PYTHONHASHSEED": seed}) for seed in "07")
    assert "jax_enable_x64" in first
    assert first == second


def test_only_what_a_part_reads_is_in_its_section():
    namespace = cell("""
        a, b, unused = 1, np.zeros(1000), object()
        def first(t, x, u): return a
        def second(t, x, u): return b[500]
        """)

    def sections():
        parts = [Part(namespace[name], "cost", "cost") for name in ("first", "second")]
        return PartsFile.of(parts, ()).text.split("# regretlab part")[1:]

    before = sections()
    namespace["b"][500] = 1e-300
    after = sections()
    assert after[0] == before[0] and after[1] != before[1]


def test_a_module_of_the_user_travels_by_its_content(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    source = tmp_path / "my_tools.py"
    source.write_text("K = 2\ndef scale(x):\n    return K * x\ndef unused(): return open\n")
    namespace = cell("""
        import my_tools
        K = 10
        def cost(t, x, u): return my_tools.scale(x) + K + my_tools.K
        def late(t, x, u):
            import my_tools
        """)
    text = text_of(namespace["cost"])
    assert "import my_tools" not in text and "unused" not in text
    assert copy_of(namespace["cost"])(None).value(0, 3, 0) == 18
    with pytest.raises(rl.InputError, match="imports your module my_tools"):
        text_of(namespace["late"])
    source.write_text("K = 2\ndef scale(x):\n    return K * x + 1\n")
    with pytest.raises(rl.InputError, match="my_tools.py has changed"):
        text_of(namespace["cost"])
    importlib.reload(sys.modules["my_tools"])
    assert copy_of(namespace["cost"])(None).value(0, 3, 0) == 19


@pytest.mark.parametrize("code, message", [
    ("import threading; thing = threading.Lock()", "`thing`, which cost > helper uses: it is a lock"),
    ("thing = np.random.default_rng(0)", "`thing`.*random generator.*problem.rng"),
    ("import types; thing = types.SimpleNamespace(rng=np.random.default_rng(0))", "`thing`.*holds a random generator"),
    ("import io; thing = io.StringIO()", "`thing`.*a file"),
    ("thing = []; thing.append(thing)", "`thing`.*contains itself"),
    ("", "`helper`, which cost uses: it reads `thing`, which is not defined"),
    ("def thing(): return eval('1')", "`thing`.*calls eval"),
    ("class thing(metaclass=type('Meta', (type,), {})): pass", "`thing`.*metaclass Meta"),
])
def test_what_cannot_be_captured_is_refused_by_name(code, message):
    namespace = cell("def helper(): return thing\ndef cost(t, x, u): return helper()", cell(code))
    with pytest.raises(rl.InputError, match="^cost: cannot capture " + message) as refusal:
        text_of(namespace["cost"])
    assert refusal.value.argument == "cost"


def test_a_function_becomes_a_class():
    namespace = cell("""
        def relu(t, x, u, w, leak=0.5, problem=None): return leak * x + problem
        relu.traits = {"oblivious"}
        relu.jacobians = lambda t, x, u, w, leak: leak
        """)
    kind = copy_of(namespace["relu"], "signal")
    assert (kind.name, kind.parameters, kind.traits) == ("my-relu", {"leak": 0.5}, {"oblivious"})
    assert kind(100, leak=3).move(0, 2, 0, 0) == 106
    assert kind(100, leak=3).jacobians(0, 2, 0, 0) == 3
    with pytest.raises(rl.InputError, match=r"a function for a cost takes \(t, x, u\)"):
        text_of(namespace["relu"], "cost")


def test_parts_of_one_name_are_told_apart_by_their_content():
    make = cell("def make(k):\n    def cost(t, x, u): return k\n    return cost")["make"]

    def names(*weights):
        parts = [Part(make(weight), "cost", "cost") for weight in weights]
        PartsFile.of(parts, ())
        return [part.name for part in parts]

    assert len(set(names(1, 2))) == 2
    assert names(1, 2) == names(2, 1)[::-1]
