import './direct/Base.js';
import './star/Base.js';
import './barrel/index.js';
