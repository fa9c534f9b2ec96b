"""Publishes as a node's -zmqpubrawtx does. Each line of standard input is a counter and a transaction in hex."""
import sys

import zmq

socket = zmq.Context().socket(zmq.XPUB)
print(f"tcp://127.0.0.1:{socket.bind_to_random_port('tcp://127.0.0.1')}", flush=True)
socket.recv()
print("subscribed", flush=True)
for line in sys.stdin:
    counter, tx = line.split()
    socket.send_multipart([b"rawtx", bytes.fromhex(tx), int(counter).to_bytes(4, "little")])
