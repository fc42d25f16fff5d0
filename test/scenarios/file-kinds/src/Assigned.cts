class Assigned { id = 'export =' }
export = Assigned;
