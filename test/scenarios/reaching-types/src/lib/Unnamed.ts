export default class { id = 'unnamed default' }
