import random


def tangled(seed):
    """Short sequences of overlapping, self-repeating phrases with gaps, losses and noise."""
    rng = random.Random(seed)
    alphabet = range(rng.choice([3, 6, 12, 30, 60]))
    phrases = [rng.choices(alphabet, k=rng.choice([2, 2, 3, 4, 6, 20])) for _ in range(6)]
    noise = rng.choice([0, 0.05, 0.1, 0.25])
    sequences = []
    for _ in range(rng.choice([1, 4, 25])):
        sequence = rng.choices(alphabet, k=rng.randint(1, 3))
        for _ in range(rng.randint(0, 12 if sequences else 70)):
            for event in rng.choice(phrases):
                if rng.random() > noise / 4:
                    sequence.append(event)
                while rng.random() < noise:
                    sequence.append(rng.choice(alphabet))
        sequences.append(sequence)
    return sequences


def scattered(phrases, seed=0, alphabet_size=500, noise_length=12):
    """One sequence for each phrase given, with random events on both sides of it."""
    rng = random.Random(seed)

    def noise():
        return rng.choices(range(alphabet_size), k=noise_length)

    return [[*noise(), *phrase, *noise()] for phrase in phrases]
