{
  "targets": [
    {
      "target_name": "smartlens",
      "sources": ["ioctl.c"],
      # A hung command's thread may outlive the worker that loaded the addon, so it is never unloaded.
      "ldflags": ["-Wl,-z,nodelete"]
    }
  ]
}
