const { getDefaultConfig, mergeConfig } = require("@react-native/metro-config");

// React Native itself is not installed, so none of its polyfills of web APIs run.
module.exports = mergeConfig(getDefaultConfig(__dirname), {
  serializer: { getModulesRunBeforeMainModule: () => [] },
});
