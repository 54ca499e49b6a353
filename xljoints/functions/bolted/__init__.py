"""The BOLT_ functions."""
