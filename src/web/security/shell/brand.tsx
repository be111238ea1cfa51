import { Link } from '@tanstack/react-router';
import { Mail, MapPin, Phone } from 'lucide-react';
import { icons } from '../../domain/icons.ts';
import { site } from '../../kit/api/site.ts';
import './brand.css';

export function Brand() {
  return (
    <Link to="/" className="brand">
      <span className="brand-mark">
        <icons.brand strokeWidth={4.5} />
      </span>
      <span className="brand-name">{site().name}</span>
    </Link>
  );
}

export function PhoneLink({ phone }: { phone: string }) {
  return <a href={`tel:${phone.replace(/[^\d+]/g, '')}`}>{phone}</a>;
}

export function ContactDetails() {
  const { phone, email, address } = site();
  return (
    <address className="contact">
      {phone && (
        <span>
          <Phone /> <PhoneLink phone={phone} />
        </span>
      )}
      {email && (
        <span>
          <Mail /> <a href={`mailto:${email}`}>{email}</a>
        </span>
      )}
      {address && (
        <span>
          <MapPin /> {address}
        </span>
      )}
    </address>
  );
}
