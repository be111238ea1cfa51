import { Link } from '@tanstack/react-router';
import { Mail, MapPin, Phone, Plus } from 'lucide-react';
import { clinic } from '../api/clinic.ts';
import './brand.css';

export function Brand() {
  return (
    <Link to="/" className="brand">
      <span className="brand-mark">
        <Plus strokeWidth={4.5} />
      </span>
      <span className="brand-name">{clinic().name}</span>
    </Link>
  );
}

export function PhoneLink({ phone }: { phone: string }) {
  return <a href={`tel:${phone.replace(/[^\d+]/g, '')}`}>{phone}</a>;
}

export function ContactDetails() {
  const { phone, email, address } = clinic();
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
