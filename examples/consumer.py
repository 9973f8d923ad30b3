#!/usr/bin/python3
"""Prints who spoke when in one stream, from its first event until it ends."""

import argparse
import json
import sys
import uuid
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from confluent_kafka import Consumer


def events(consumer: Consumer, stream: str) -> Iterator[dict[str, Any]]:
    """The stream's output events, each once."""
    last = -1
    while True:
        message = consumer.poll(1)
        if message is None:
            continue
        if message.error():
            sys.exit(message.error().str())
        if message.key() == stream.encode():
            event = json.loads(message.value())
            # With --delivery at-least-once, seq steps back after a failure.
            if event["seq"] > last:
                last = event["seq"]
                yield event


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("stream")
    parser.add_argument("--bootstrap-servers", default="localhost:9092")
    args = parser.parse_args()

    settings = {
        "bootstrap.servers": args.bootstrap_servers,
        # A group of its own reads from the start; a service would keep one name.
        "group.id": f"example-{uuid.uuid4()}",
        "auto.offset.reset": "earliest",
        # Hides what a failed job wrote and never committed.
        "isolation.level": "read_committed",
    }
    with closing(Consumer(settings)) as consumer:
        consumer.subscribe(["labels"])
        for event in events(consumer, args.stream):
            match event["type"]:
                case "turn":
                    print(f"{event['start']:7.2f} {event['end']:7.2f}  {event['speaker']!r}")
                case "caption":
                    print(f"{event['speaker']!r} said {event['text']!r}")
                case "merge":
                    print(f"{event['speaker']!r} was {event['into']!r} all along")
                case "summary":
                    for speaker in event["speakers"]:
                        print(f"{speaker['speaker']!r} spoke for {speaker['seconds']:.0f} s")
                    return


if __name__ == "__main__":
    main()
