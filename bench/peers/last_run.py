"""last_run.py TIFF WIDTH HEIGHT: decodes each row with libtiff, whose tools would hold the whole page in memory.
Prints the first pixel of the middle row's last run of ink, and the one after its last."""
import ctypes
import ctypes.util
import sys

width, height = map(int, sys.argv[2:])
libtiff = ctypes.CDLL(ctypes.util.find_library("tiff"))
libtiff.TIFFOpen.restype = ctypes.c_void_p
tiff = ctypes.c_void_p(libtiff.TIFFOpen(sys.argv[1].encode(), b"r"))
row = ctypes.create_string_buffer((width + 7) // 8)
for y in range(height):
    if libtiff.TIFFReadScanline(tiff, row, y, 0) != 1:
        sys.exit(f"row {y} does not decode")
    if y == height // 2:
        bits = format(int.from_bytes(row.raw, "big"), f"0{8 * len(row)}b").rstrip("0")
        print(len(bits.rstrip("1")), len(bits))
