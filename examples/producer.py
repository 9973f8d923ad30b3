#!/usr/bin/python3
"""Sends one stream's embeddings to turnwise. Put your extractor in the place of windows()."""

import argparse
import base64
import json
import random
import struct
import sys
from collections.abc import Iterator, Sequence

from confluent_kafka import KafkaError, Message, Producer


def windows() -> Iterator[tuple[float, float, Sequence[float]]]:
    """A minute of made-up talk: three voices take turns of ten seconds."""
    rng = random.Random(1)
    voices = [[rng.gauss(0, 1) for _ in range(192)] for _ in range(3)]
    for second in range(60):
        voice = voices[second // 10 % 3]
        yield second, second + 1, [value + rng.gauss(0, 1) for value in voice]


def pack(embedding: Sequence[float]) -> str:
    """Base64 of little-endian float32. A list of numbers works too, but is slower to read."""
    return base64.b64encode(struct.pack(f"<{len(embedding)}f", *embedding)).decode()


def check(error: KafkaError | None, _message: Message) -> None:
    if error is not None:
        sys.exit(f"not delivered: {error.str()}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("stream")
    parser.add_argument("--bootstrap-servers", default="localhost:9092")
    args = parser.parse_args()

    producer = Producer(
        {
            "bootstrap.servers": args.bootstrap_servers,
            # A retry neither repeats nor reorders events.
            "enable.idempotence": True,
            # As in Java, so that all clients put a stream into the same partition.
            "partitioner": "murmur2_random",
            "message.timeout.ms": 60_000,
        }
    )

    def send(event: dict[str, object]) -> None:
        # The key names the stream, and keeps its events in order.
        producer.produce("embeddings", json.dumps(event), args.stream, on_delivery=check)
        producer.poll(0)

    for start, end, embedding in windows():
        send({"start": start, "end": end, "embedding": pack(embedding)})
    # A speech recognizer's words, which may come before or after their segments.
    words = [{"start": 49.2, "end": 49.8, "text": "Ready"}, {"start": 50.3, "end": 50.7, "text": "yes"}]
    send({"type": "caption", "start": 49.2, "end": 50.7, "text": "Ready? Yes.", "words": words})
    send({"type": "end"})
    producer.flush()


if __name__ == "__main__":
    main()
