export default class Named { id = 'named default' }
