"""What stands in for other libraries while python3 -m oleddisplayd runs a script."""
