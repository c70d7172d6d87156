"""PyInstaller finds our hook here, by an entry point."""


def folders() -> list[str]:
    return list(__path__)
