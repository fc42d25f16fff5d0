class First { id = 'first' }
class Second { id = 'second' }
export = { First, Other: Second };
