"""The Textual app. Widgets and wiring only: all work is in the layers below."""
