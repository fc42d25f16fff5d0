import type { NextConfig } from 'next';
import withPlainwire from 'plainwire/next';

const config: NextConfig = {};

export default withPlainwire(config);
