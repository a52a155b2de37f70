"""What the console does when it is not drawing: pacing, rewinding, alarms, the debrief."""
