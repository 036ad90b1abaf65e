"""Writes the MAT v7.3 files beside it, whose variable A lies elsewhere. PureHDF cannot write those."""
import pathlib

import h5py
import numpy as np


def write(name, fill, **options):
    path = pathlib.Path(__file__).with_name(name + ".mat")
    with h5py.File(path, "w", userblock_size=512, **options) as file:
        if dataset := fill(file):
            dataset.attrs["MATLAB_class"] = np.bytes_("double")
    with open(path, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def links(file, names):
    for name in names:
        file[name] = h5py.ExternalLink("other.h5", "/A") if name == "A" else file


virtual = h5py.VirtualLayout((2, 2), "f8")
virtual[:] = h5py.VirtualSource("other.h5", "A", (2, 2))
write("link", lambda file: links(file, "A"))
write("indexed-link", lambda file: links(file, "bcdefghijkA"), libver="v108")
write("circle", lambda file: file.update(A=h5py.SoftLink("/A")))
write("storage", lambda file: file.create_dataset("A", (2, 2), "f8", external=[("other.bin", 0, 32)]))
write("virtual", lambda file: file.create_virtual_dataset("A", virtual))
