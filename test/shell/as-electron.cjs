// Makes plain Node say that it is the one inside Electron, which some packages ask.
Object.defineProperty(process.versions, "electron", { value: "45.0.0", enumerable: true, configurable: true });
