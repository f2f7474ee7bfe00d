"""The same rows on every start, with ties, nulls, mixed case and microsecond timestamps. ROWS says how many."""

import os
import random
from datetime import datetime, timedelta, timezone

COUNT = int(os.environ.get("ROWS", 450))
OWNER_COUNT = min(COUNT, 3)

ADJECTIVES = ["red", "Red", "BLUE", "green", "Amber", "éclair", "100% pure", "a_b", "O'Neil", "zinc"]
NOUNS = ["widget", "Gadget", "bolt", "Nut, hex", "lamp", "CABLE"]
START = datetime(2024, 1, 1, tzinfo=timezone.utc)


def rows():
    seeded = random.Random(7)
    pick = seeded.choice
    for number in range(1, COUNT + 1):
        yield {
            "title": f"{pick(ADJECTIVES)} {pick(NOUNS)}",
            "description": pick([None, "", "spare part", "Fragile thing", f"batch {number % 17}"]),
            "price": pick([0, 4.5, 9.99, 10, 25, 100, 249.95]),
            "quantity": pick([None, 0, 1, 2, 5, 40]),
            "status": pick(["draft", "published", "archived"]),
            "is_active": seeded.random() < 0.7,
            "owner_id": min(seeded.randint(1, 3), OWNER_COUNT),
            "created_at": START + timedelta(hours=number // 3 * 7, microseconds=pick([0, 123456, 999500])),
        }
