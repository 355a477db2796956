"""Servers, clients and services that the benchmark and the fault tests share."""
