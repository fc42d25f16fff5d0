class Later { id = 'later' }
class Inner { id = 'renamed on export' }
export { Inner as Outer };
export default Later;
