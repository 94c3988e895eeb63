console.log("Named by its hash");
