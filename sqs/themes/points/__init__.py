"""What people say of a subject, such as "no showers", and how many of them say it."""

from sqs.themes.points.listing import Point, find_points

__all__ = ["Point", "find_points"]
