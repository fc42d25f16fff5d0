// Node cannot see the names that this exports.
class Pool {
  constructor(config) {
    this.config = config ?? 'none';
  }
}
class Client {}
const Driver = function () {
  this.Pool = Pool;
  this.Client = Client;
};
module.exports = new Driver();
