module.exports = class Redis {
  constructor(port) {
    this.port = port;
  }
};
module.exports.Cluster = class {
  nodes = 3;
};
