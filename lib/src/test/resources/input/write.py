"""Writes the fixtures beside this script with NumPy, SciPy and pandas."""

import os

import numpy as np
import pandas as pd
from scipy import io, sparse

os.chdir(os.path.dirname(os.path.abspath(__file__)))
M = np.array([[0.5, -1.25, 3.0], [0.0, 2.0, -0.125]])
WHOLE = np.array([[1, -2, 3], [0, 5, -100]])
GAPS = np.array([[1.0, np.nan], [np.nan, 4.0], [3.0, 8.0]])

np.save("c.npy", M)
np.save("fortran-big-endian.npy", np.asfortranarray(M.astype(">f8")))
with open("version3.npy", "wb") as file:
    np.lib.format.write_array(file, M, version=(3, 0))
np.savez("one.npz", M)
for name, save in (("piped.npz", np.savez), ("piped-compressed.npz", np.savez_compressed)):
    reading, writing = os.pipe()
    with open(writing, "wb") as pipe:
        save(pipe, A=M, coded=np.array([1, 999.9, 3, 4], "f4"))
    with open(reading, "rb") as source, open(name, "wb") as copy:
        copy.write(source.read())
np.savez_compressed(
    "many.npz",
    **{t: M.astype(t) for t in ["f4", "f2"]},
    **{t: WHOLE.astype(">" + t) for t in ["i8", "i4", "i2", "i1"]},
    **{t: np.array([np.iinfo(t).max], t) for t in ["u8", "u4", "u2", "u1"]},
    flags=np.array([True, False]),
    scalar=np.float64(2.5),
    gaps=GAPS,
    infinite=np.array([1, np.inf]),
    complex=M + 1j,
    cube=np.zeros((2, 2, 2)),
    empty=np.zeros((0, 2)),
    objects=np.array([None]),
    records=np.zeros(2, [("a", "f8")]),
)

io.savemat("one.mat", {"A": M})
MANY = {
    "A": M,
    "single": M.astype("f4"),
    "sparse": sparse.csc_matrix(M),
    "plant": {"name": "tank", "model": {"A": M}},
    "i2": WHOLE.astype("i2"),
    **{t: np.array([np.iinfo(t).max], t) for t in ["u8", "u4", "u2", "u1"]},
    "gaps": GAPS,
    "complex": M + 1j,
    "cube": np.zeros((2, 2, 2)),
    "cells": np.array([M, "x"], object),
}
io.savemat("many.mat", MANY)
io.savemat("compressed.mat", MANY, do_compression=True)
OLD = {name: MANY[name] for name in ["A", "single", "sparse", "i2", "complex"]}
io.savemat("version4.mat", {**OLD, "name": "tank"}, format="4")

for form in ["csr", "csc", "coo", "dia"]:
    sparse.save_npz(f"sparse-{form}.npz", sparse.coo_array(M).asformat(form))
sparse.save_npz("sparse-bsr.npz", sparse.bsr_matrix(M, blocksize=(2, 1)), compressed=False)
sparse.save_npz("sparse-zero.npz", sparse.csr_matrix((2, 2)))

np.savetxt("savetxt.txt", M, header="a b c")
frame = pd.DataFrame(M)
frame.to_csv("pandas.csv")
frame.to_csv("pandas-german.csv", sep=";", decimal=",")
frame.to_csv("pandas-no-index.csv", index=False)
pd.read_csv("pandas.csv").to_csv("pandas-twice.csv")
frame.set_index(pd.date_range("2024-01-31", periods=2, freq="h", tz="UTC")).to_csv("pandas-dates.csv")
frame.rename_axis(index="time").to_csv("pandas-named-index.csv")
