{
  "targets": [
    {
      "target_name": "native_window",
      "sources": ["window.cc"],
      "dependencies": ["<!(node -p \"require('node-addon-api').targets\"):node_addon_api_except"],
      "include_dirs": ["<!(node -p \"require('iconport/native').include_dir\")"],
      "defines": ["NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS"],
      "conditions": [
        [
          "OS=='win'",
          {"libraries": ["-luser32"]},
          {"cflags": ["<!@(pkg-config --cflags gtk+-3.0)"], "libraries": ["<!@(pkg-config --libs gtk+-3.0)"]},
        ]
      ],
    }
  ]
}
