#!/usr/bin/env python3
"""Measures nodes on MQTT, on Linux with Mosquitto and a JDK installed.

  mqtt-scale.py [run's options]  one scenario in the simulator, on the embedded broker and on Mosquitto
"""
import contextlib
import json
import re
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SPARROW = str(Path(__file__).resolve().parents[2] / "sparrow")
THOUSAND_NODES = ["--generate", "gaussian:1000x128:4"]


@contextlib.contextmanager
def running(command, **options):
    process = subprocess.Popen(command, **options)
    try:
        yield process
    finally:
        process.terminate()
        process.wait()


@contextlib.contextmanager
def mosquitto(folder):
    """Mosquitto with its default settings, on a free loopback port."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    configuration = folder / "mosquitto.conf"
    configuration.write_text(f"listener {port} 127.0.0.1\nallow_anonymous true\n")
    with running(["mosquitto", "-c", configuration], stderr=subprocess.DEVNULL):
        yield f"--broker=tcp://127.0.0.1:{port}"


def status(process, field):
    found = re.search(rf"{field}:\s+(\d+)", Path(f"/proc/{process.pid}/status").read_text())
    return int(found[1]) if found else 0


def speed(folder, broker, scenario):
    transports = {"simulator": [], "embedded": ["--transport=mqtt"], "mosquitto": ["--transport=mqtt", broker]}
    for name, options in transports.items():
        out = folder / name
        began, peak_kb, threads = time.monotonic(), 0, 0
        with running([SPARROW, "run", *scenario, *options, "--out", out], stdout=subprocess.DEVNULL) as run:
            while run.poll() is None:
                peak_kb, threads = max(peak_kb, status(run, "VmHWM")), max(threads, status(run, "Threads"))
                time.sleep(0.05)
        seconds = time.monotonic() - began
        result = json.loads((out / "result.json").read_text())
        same = (out / "x.csv").read_bytes() == (folder / "simulator/x.csv").read_bytes()
        print(f"{name}: {result['nodes']} nodes, {result['status']} after {result['rounds']} rounds in {seconds:.1f} s,"
              f" {result['rounds'] / seconds:.1f} rounds/s, {peak_kb // 1024} MB, {threads} threads,"
              f" {'the same bits' if same else 'OTHER BITS'}", flush=True)


def main(arguments):
    subprocess.run([SPARROW, "--version"], check=True)  # Any build must not be timed.
    with tempfile.TemporaryDirectory() as name, mosquitto(Path(name)) as broker:
        speed(Path(name), broker, arguments or THOUSAND_NODES)


if __name__ == "__main__":
    main(sys.argv[1:])
