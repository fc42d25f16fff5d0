console.log('noisy was imported');
exports.Siren = class {};
