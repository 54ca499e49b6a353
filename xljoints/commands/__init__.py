"""One module per `xljoints` command, each exposing a click command named `command`."""
