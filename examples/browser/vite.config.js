import plainwire from 'plainwire/vite';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [plainwire()],
  // Neither eval nor inline scripts are allowed, and plainwire needs neither.
  preview: { headers: { 'Content-Security-Policy': "default-src 'self'; img-src 'self' data:" } },
});
