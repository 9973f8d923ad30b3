package dev.turnwise.cli.internal.audio;

/** An ONNX model that is fetched when it is first needed. */
record Download(String file, String folderAddress, long bytes, String sha256) {
  static final Download DETECTOR =
      new Download(
          "silero_vad_16k_op15.onnx",
          "https://raw.githubusercontent.com/snakers4/silero-vad/bfdc0193023f121ea5b3cc7b176dbed570a68a59/src/silero_vad/data/",
          1_289_603,
          "7ed98ddbad84ccac4cd0aeb3099049280713df825c610a8ed34543318f1b2c49");

  static final Download EMBEDDER =
      new Download(
          "voxceleb_resnet34_LM.onnx",
          "https://huggingface.co/Wespeaker/wespeaker-voxceleb-resnet34-LM/resolve/f0c48c298fd835726c27956a5d617bad7115627e/",
          26_530_309,
          "7bb2f06e9df17cdf1ef14ee8a15ab08ed28e8d0ef5054ee135741560df2ec068");

  String address() {
    return folderAddress + file;
  }
}
